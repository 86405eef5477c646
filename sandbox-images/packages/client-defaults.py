"""Usage: client-defaults.py

Prints, as JSON, the addresses that each package manager uses by default. They are read from the managers' own
configuration, in their Debian packages. The gateway allows these hosts.
"""

import json
import re
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

URL = r"(https?://[\w.-]+[\w./-]*)"
NODE_GYP = "usr/share/nodejs/node-gyp/lib/process-release.js"
# In a Java archive, only these files are read.
JAVA_DEFAULTS = ("/pom-4.0.0.xml", "/IBiblioResolver.class")

# The kind of address, the Debian package, a file in it, and where the address stands in that file.
SOURCES = [
    ("debian", "apt", "usr/share/doc/apt/examples/debian.sources", rf"URIs: {URL}\nSuites: \w+\s"),
    ("debianSecurity", "apt", "usr/share/doc/apt/examples/debian.sources", rf"URIs: {URL}\nSuites: \w+-security"),
    ("mirrors", "python-apt-common", "usr/share/python-apt/templates/debian.info", rf"BaseURI: {URL}"),
    ("mirrors", "python-apt-common", "usr/share/python-apt/templates/ubuntu.info", rf"BaseURI\S*: {URL}(?<=/)\n"),
    ("mirrors", "debootstrap", "usr/share/debootstrap/scripts/potato", rf"default_mirror {URL}"),
    ("mirrors", "alpine-chroot-install", "usr/*bin/alpine-chroot-install", rf'ALPINE_MIRROR:="{URL}'),
    ("pip", "python3-pip", "usr/lib/python3/dist-packages/pip/_internal/models/index.py", rf'\nPyPI = \w+\("{URL}'),
    ("others", "python3-pip", "usr/lib/python3/dist-packages/pip/_internal/models/index.py", r'\nPyPI = .*domain="(.+?)"'),
    ("npm", "npm", "usr/share/nodejs/npm/lib/utils/config/definitions.js", rf"define\('registry', {{\s+default: '{URL}"),
    ("npm", "node-corepack", "usr/share/nodejs/corepack/dist/**/*.*js", r'url: "(https://registry\.[\w.]+)'),
    ("others", "node-corepack", "usr/share/nodejs/corepack/dist/**/*.*js", r'url: "(https://repo\.[\w.]+)'),
    ("others", "golang-1.24-go", "usr/lib/go-1.24/go.env", r"\nGO(?:PROXY|SUMDB)=([\w.:/]+)"),
    ("others", "libmaven3-core-java", "usr/share/java/maven3-model-builder.jar", rf"<url>{URL}"),
    ("others", "ivy", "usr/share/java/ivy.jar", r"(https://repo[\w.]+)/maven2/"),
    ("others", "rustup", "usr/bin/rustup", r"(https://static\.[a-z-]+\.org)"),
    ("others", "composer", "usr/share/php/Composer/Config.php", rf"'url' => '{URL}"),
    # npm downloads Node's headers to compile an add-on. For Alpine's Node, they are on another host of the same domain.
    ("others", "node-gyp", NODE_GYP, rf"distBaseUrl = '{URL}"),
    ("domains", "node-gyp", NODE_GYP, r"distBaseUrl = 'https://([\w.]+)"),
    ("others", "ruby-rubygems", "usr/lib/ruby/vendor_ruby/rubygems/defaults.rb", rf"default_sources\s+%w\[{URL}"),
    # Cargo learns from its index that the files are on another host of the same domain.
    ("domains", "cargo", "usr/bin/cargo", r"sparse\+https://index\.([\w.]+)/"),
    # Bundler's index is on another host of the same domain.
    ("domains", "ruby-rubygems", "usr/lib/ruby/vendor_ruby/rubygems/defaults.rb", r"default_sources\s+%w\[https://([\w.]+)"),
]


def unpack(package: str, folder: Path) -> None:
    folder.mkdir()
    # A package that cannot be had costs only its own addresses, and is reported below.
    subprocess.run(["apt-get", "download", "-qq", "-o", "APT::Sandbox::User=root", package], cwd=folder, stdout=sys.stderr)
    for deb in folder.glob("*.deb"):
        subprocess.run(["dpkg-deb", "--extract", deb, folder], check=True)


def text_of(path: Path) -> str:
    if path.suffix != ".jar":
        return path.read_text("latin1")
    with zipfile.ZipFile(path) as jar:
        return "".join(jar.read(name).decode("latin1") for name in jar.namelist() if name.endswith(JAVA_DEFAULTS))


defaults: dict[str, list[str]] = {}
with tempfile.TemporaryDirectory() as work:
    for kind, package, files, pattern in SOURCES:
        folder = Path(work, package)
        if not folder.exists():
            unpack(package, folder)
        found = [address for path in folder.glob(files) for address in re.findall(pattern, text_of(path))]
        if not found:
            print(f"{package} names no address in {files}.", file=sys.stderr)
        defaults[kind] = list(dict.fromkeys([*defaults.get(kind, []), *found]))
print(json.dumps(defaults, indent=2))
