#!/bin/bash
# shellcheck source=../shared/debs.sh
. /build/debs.sh

apt-get update
# Left out: a native debugger, and the type stubs that only sharpen completion.
wanted=$(missing_debs 'gdb python3-typeshed' python3-numpy jupyter-notebook)
readonly only_files='^(python|jupyter|libjs-|fonts-|node-)'
mapfile -t libraries < <(grep -Ev "$only_files" <<<"$wanted")
mapfile -t files < <(grep -E "$only_files" <<<"$wanted")
install_debs locales "${libraries[@]}"
unpack_debs / "${files[@]}"

echo "import site; site.addsitedir('/usr/lib/python3/dist-packages')" >/usr/local/lib/python3.13/site-packages/debian.pth
# Compiles what a server and a kernel load, which is a small part of what is there.
python3 -c 'import numpy.random, notebook.notebookapp, ipykernel.kernelapp, ipykernel.debugger, nbconvert.nbconvertapp'
rm -rf /root/.ipython /root/.cache
tidy
