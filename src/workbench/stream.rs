//! Reading a collection of any length a piece at a time, in constant memory.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::choose::choose;
use super::open::{self, Loaded, OpenOptions};
use crate::base::Error;
use crate::base::files::{self, FileError, text};

/// A file is streamed if it is longer than this, and its family allows it.
const PIECE_BYTES: usize = 1 << 18;

/// The puzzles of a file, in batches. It ends after the first fault.
pub struct Batches<'a> {
    path: &'a Path,
    options: OpenOptions<'a>,
    state: State,
    /// Of the file as it is stored.
    bytes_read: Arc<AtomicU64>,
}

enum State {
    Unopened,
    Streaming(Box<Stream>),
    Ended,
}

struct Stream {
    reader: Box<dyn BufRead>,
    /// Whole lines that have been read, but not yet parsed.
    pending: Vec<u8>,
    /// Whether the file goes on after them.
    has_more: bool,
    lines_before: usize,
    puzzles_before: usize,
}

struct Counted<R>(R, Arc<AtomicU64>);

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.0.read(buffer)?;
        self.1.fetch_add(length as u64, Ordering::Relaxed);
        Ok(length)
    }
}

impl<'a> Batches<'a> {
    pub fn new(path: &'a Path, options: OpenOptions<'a>) -> Self {
        Self {
            path,
            options: options.with_implied_family(),
            state: State::Unopened,
            bytes_read: Arc::default(),
        }
    }

    /// How many bytes have been read, while more batches are to come.
    pub fn progress(&self) -> Option<u64> {
        if matches!(self.state, State::Streaming(_)) {
            Some(self.bytes_read.load(Ordering::Relaxed))
        } else {
            None
        }
    }

    fn open(&mut self) -> Result<Vec<Loaded>, Error> {
        let is_piped = files::is_standard_input(self.path);
        let counter = self.bytes_read.clone();
        let source: Box<dyn Read> = match File::open(self.path) {
            _ if is_piped => Box::new(io::stdin()),
            Ok(file) if self.path.is_file() => Box::new(file),
            _ => return open::file(self.path, self.options),
        };
        let mut reader: Box<dyn BufRead> = Box::new(BufReader::new(Counted(source, counter)));
        if reader.fill_buf().map_err(FileError::Unreadable)?.starts_with(&text::GZIP_MARK) {
            reader = Box::new(BufReader::new(flate2::bufread::MultiGzDecoder::new(reader)));
        }
        let mut stream =
            Stream { reader, pending: Vec::new(), has_more: true, lines_before: 0, puzzles_before: 0 };
        // UTF-16 cannot be cut at the byte of a line break.
        let is_long =
            stream.fill().unwrap_or(false) && stream.pending.ends_with(b"\n") && !stream.pending.contains(&0);
        let head = stream.pending.clone();
        if is_long
            && let Ok(batch) = stream.parse(self.path, self.options)
            && batch[0].puzzle.family().is_streamed
        {
            self.options.family = Some(batch[0].puzzle.family());
            self.state = State::Streaming(stream.into());
            return Ok(batch);
        }
        if is_piped {
            open::bytes(&files::read_whole(head.chain(stream.reader))?, Path::new(""), self.options)
        } else {
            open::file(self.path, self.options)
        }
    }
}

impl Iterator for Batches<'_> {
    type Item = Result<Vec<Loaded>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut stream = match std::mem::replace(&mut self.state, State::Ended) {
            State::Ended => return None,
            State::Unopened => return Some(self.open()),
            State::Streaming(stream) => stream,
        };
        loop {
            match stream.fill() {
                Err(error) => return Some(Err(FileError::Unreadable(error).into())),
                Ok(_) if text::content_lines(&String::from_utf8_lossy(&stream.pending)).next().is_some() => {
                    break;
                }
                Ok(true) => stream.consume(stream.pending.len()),
                Ok(false) => return None,
            }
        }
        let batch = stream.parse(self.path, self.options);
        if batch.is_ok() {
            self.state = State::Streaming(stream);
        }
        Some(batch)
    }
}

impl Stream {
    /// Returns whether there may be more to read.
    fn fill(&mut self) -> io::Result<bool> {
        while self.pending.len() < PIECE_BYTES {
            if (&mut self.reader).take(PIECE_BYTES as u64).read_until(b'\n', &mut self.pending)? == 0 {
                self.has_more = false;
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn consume(&mut self, length: usize) {
        self.lines_before += self.pending.drain(..length).filter(|&byte| byte == b'\n').count();
    }

    /// The length of the first `lines` that are pending.
    fn length_of(&self, lines: usize) -> usize {
        self.pending.split_inclusive(|&byte| byte == b'\n').take(lines).map(<[u8]>::len).sum()
    }

    /// The puzzles before the first fault. That may only be a grid which the next piece completes, so it counts
    /// as a fault only once nothing stands before it.
    fn parse(&mut self, path: &Path, options: OpenOptions) -> Result<Vec<Loaded>, Error> {
        let mut length = self.pending.len();
        let mut first_fault = None;
        loop {
            let fault = match self.parse_first(length, path, options) {
                Ok(batch) => return Ok(batch),
                Err(fault) => fault,
            };
            let shorter = self.length_of(fault.place().map_or(0, |place| place.line - 1));
            let first = first_fault.get_or_insert(fault);
            if shorter == 0 || shorter >= length {
                return Err(first.clone().after_lines(self.lines_before));
            }
            length = shorter;
        }
    }

    /// Takes the puzzles out of the first `length` bytes that are pending.
    fn parse_first(
        &mut self,
        length: usize,
        path: &Path,
        options: OpenOptions,
    ) -> Result<Vec<Loaded>, Error> {
        let mut text = open::text_of(&self.pending[..length], options.registry)?;
        let mut source = open::source_of(&mut text, path, options, self.lines_before);
        source.is_cut = self.has_more || length < self.pending.len();
        let reading = choose(&source, options).map_err(|refusal| refusal.error)?;
        let mut used = length;
        if reading.length < source.text.len() {
            used = self.length_of(source.text[..reading.length].matches('\n').count());
        }
        if used == 0 {
            return Err(Error::malformed("this line is too long to be read a piece at a time"));
        }
        let batch = open::finish(open::puzzles_of(reading), path, options, self.puzzles_before)?;
        self.consume(used.min(length));
        self.puzzles_before += batch.len();
        Ok(batch)
    }
}
