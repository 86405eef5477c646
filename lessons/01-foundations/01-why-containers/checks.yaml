checks:
  - id: system
    title: '`system.txt` names the system that `old-invoices` brings with it'
    kind: file
    path: system.txt
    contains: '{{release}}'
    meaning: the `/etc/os-release` of `old-invoices`
    mistakes:
      - id: read-on-the-host
        output: Debian
        advice:
          That is a Debian system, such as the sandbox itself, so the file was not opened in a container of
          `old-invoices`. `cat` must run there, and get the path as its argument.
      - id: command-printed-nothing
        output: it is empty
        unfinished: true
        advice: The command that wrote this file printed nothing. Run it without `> FILE`, and read its error.

  - id: kernel
    title: '`kernel.txt` has the version of the kernel that it runs on'
    kind: file
    path: kernel.txt
    saysField: { engine: true, field: KernelVersion }
    meaning: only what `uname -r` prints
    mistakes:
      - id: uname-without-r
        output: ^Linux
        advice: '`uname` prints only the version when you give it `-r`, and no other option.'
