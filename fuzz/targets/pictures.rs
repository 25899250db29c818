//! The picture reader: any pattern of squares or triangles, however cut or stretched, is read or refused.

#![no_main]

const SMALLEST_SIDE: u32 = 40;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [width, height, pitch, stretch, shift, slants, colors @ ..] = bytes else { return };
    let [width, height] = [width, height].map(|&side| SMALLEST_SIDE + u32::from(side));
    let across = 2.0 + f32::from(*pitch) / 4.0;
    let down = across * (0.75 + f32::from(*stretch) / 512.0);
    let pixel = |index: u32| {
        let x = (index % width + u32::from(*shift)) as f32 / across;
        let y = (index / width) as f32 / down;
        let rows =
            if slants % 2 == 0 { [y, 0.0] } else { [0.866 * y + 0.5 * x, 0.866 * y - 0.5 * x + 200.0] };
        let cell = x as usize + 17 * rows[0] as usize + 131 * rows[1] as usize;
        let color = colors.get(cell % colors.len().max(1)).copied().unwrap_or(0);
        [0, 2, 4].map(|bits| (color >> bits & 3) * 85)
    };
    let _ = pleat::read_picture(width, height, (0..width * height).flat_map(pixel).collect());
});
