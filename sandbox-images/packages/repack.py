"""Usage: repack.py OUTPUT FOLDER...

Each folder is an unpacked Debian package, and is named after it.
A python3-* package becomes a wheel in OUTPUT/pip, and a node-* package a tarball in OUTPUT/npm.
"""

import base64
import hashlib
import io
import json
import re
import sys
import tarfile
import zipfile
from email.parser import BytesHeaderParser
from pathlib import Path

WHEEL = b"Wheel-Version: 1.0\nGenerator: slipway\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
# The fields of a package.json that matter to a user. Others name tools and files that are not here.
NPM_FIELDS = "name version description license type main module exports bin engines".split()


def files_in(folder: Path) -> dict[str, bytes]:
    return {str(path.relative_to(folder)): path.read_bytes() for path in sorted(folder.rglob("*")) if path.is_file()}


def licence_of(package: Path) -> bytes:
    return (package / "usr/share/doc" / package.name / "copyright").read_bytes()


def record_line(path: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
    return f"{path},sha256={digest},{len(content)}\n"


def make_wheel(package: Path, output: Path) -> None:
    modules = package / "usr/lib/python3/dist-packages"
    [old_info] = modules.glob("*-info")
    described = files_in(old_info)
    metadata = described.get("METADATA") or described["PKG-INFO"]
    headers = BytesHeaderParser().parsebytes(metadata)
    stem = re.sub(r"[-_.]+", "_", headers["Name"]).lower() + "-" + headers["Version"]
    info = f"{stem}.dist-info"

    # The only compiled module is MarkupSafe's optional one. Without it, every wheel suits every Python.
    files = {
        path: content
        for path, content in files_in(modules).items()
        if not path.startswith(old_info.name) and not path.endswith((".so", ".pyc"))
    }
    files |= {f"{info}/METADATA": metadata, f"{info}/WHEEL": WHEEL, f"{info}/LICENSE": licence_of(package)}
    if "entry_points.txt" in described:
        files[f"{info}/entry_points.txt"] = described["entry_points.txt"]
    record = "".join(record_line(path, content) for path, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    with zipfile.ZipFile(output / f"{stem}-py3-none-any.whl", "w") as wheel:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)


def make_tarball(package: Path, output: Path) -> None:
    name = package.name.removeprefix("node-")
    files = files_in(package / "usr/share/nodejs" / name)
    manifest = json.loads(files["package.json"])
    if manifest.get("dependencies"):
        sys.exit(f"{name} has dependencies, which the course does not carry.")
    kept = {field: manifest[field] for field in NPM_FIELDS if field in manifest}
    files |= {"package.json": json.dumps(kept, indent=2).encode() + b"\n", "LICENSE": licence_of(package)}

    with tarfile.open(output / f"{name}-{manifest['version']}.tgz", "w:gz", format=tarfile.USTAR_FORMAT) as tarball:
        for path, content in files.items():
            entry = tarfile.TarInfo(f"package/{path}")
            entry.size = len(content)
            entry.mode = 0o755 if content.startswith(b"#!") else 0o644
            tarball.addfile(entry, io.BytesIO(content))


output, *packages = map(Path, sys.argv[1:])
for package in packages:
    if package.name.startswith("node-"):
        make_tarball(package, output / "npm")
    else:
        make_wheel(package, output / "pip")
