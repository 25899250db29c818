"""Prints the licences of the crates that are built into Pleat for one target, such as x86_64-unknown-linux-gnu."""

import json
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

PREFIXES = ("licen", "copying", "notice", "unlicense", "ofl", "ufl")


def cargo(*words: str) -> str:
    return subprocess.run(["cargo", *words, "--locked"], check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def licence_texts(folder: Path) -> set[str]:
    files = [*folder.glob("*"), *folder.glob("[Ll][Ii][Cc][Ee][Nn]*/*"), *folder.glob("fonts/*.txt")]
    wanted = (file for file in files if file.parent != folder or file.name.lower().startswith(PREFIXES))
    return {file.read_text(encoding="utf-8", errors="replace").strip() for file in wanted if file.is_file()}


def main(target: str) -> None:
    tree = cargo("tree", "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none")
    used = {" ".join(line.split()[:2]) for line in tree.splitlines()[1:]}
    lines = ["Pleat is built with these crates.\n"]
    crates_by_text: dict[str, list[str]] = defaultdict(list)
    for package in json.loads(cargo("metadata", "--format-version", "1", "--filter-platform", target))["packages"]:
        name = f"{package['name']} v{package['version']}"
        if name in used:
            lines.append(f"{name}: {package['license']}, {package['repository'] or ', '.join(package['authors'])}")
            for text in sorted(licence_texts(Path(package["manifest_path"]).parent)):
                crates_by_text[text].append(name)
    for text, crates in crates_by_text.items():
        lines.append(f"\n{'=' * 80}\n{', '.join(crates)}\n\n{text}")
    sys.stdout.buffer.write(("\n".join(lines) + "\n").encode())


if __name__ == "__main__":
    main(sys.argv[1])
