#!/usr/bin/env bash
# Puts Windows' own Python, with Bilan's libraries, into the folder $1, to run under Wine. For Debian 12 with Wine 8.
# It needs micromamba, and root if Wine is not yet installed.
set -euo pipefail
W=$1 UV=$2
mkdir -p "$W"
command -v wine >/dev/null && command -v ld >/dev/null ||
    { apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends wine wine64 binutils >/dev/null; }
[ -e "$W/python/python.exe" ] || micromamba create -q -y -p "$W/python" --platform win-64 -c conda-forge python=3.12
TARGET=(--quiet --python-platform windows --python-version 3.12)
"$UV" pip compile pyproject.toml --extra dev "${TARGET[@]}" --only-binary :all: --no-binary antlr4-python3-runtime -o "$W/requirements.txt"
"$UV" pip install "${TARGET[@]}" --target "$W/python/Lib/site-packages" -r "$W/requirements.txt"

# Two gaps of Wine 8. Its WMI aborts, and pydantic needs ProcessPrng, which an older library has under another name.
rm -f "$W/python/DLLs/_wmi.pyd"
printf 'LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng=advapi32.SystemFunction036\n' >"$W/random.def"
printf '.text\nret\n' | as -o "$W/empty.elf"
objcopy -O pe-x86-64 "$W/empty.elf" "$W/empty.o"
ld -m i386pep --shared -e 0 -o "$W/python/bcryptprimitives.dll" "$W/random.def" "$W/empty.o"
