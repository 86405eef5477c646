anonymous volume: A volume with a random name, made when a mount names only a path. `--rm` and `docker rm -v` remove it with its container.
bind mount: A file or folder of the host, shown at a path inside a container. Both sides see the same data.
container: A process that is started from an image, with its own view of files, network and processes, and its own writable layer.
Dockerfile: A text file of instructions from which `docker build` makes an image.
engine: The background service, `dockerd`, that keeps images and runs containers. The `docker` command only sends it requests.
entrypoint: The fixed start of a container's command. `CMD`, or whatever follows the image name, is added to it. With no entrypoint, that is the whole command.
exec form: A command written as a JSON list, such as `["nginx", "-t"]`. Docker starts it directly, with no shell.
exit code: The number that a process leaves when it ends. 0 means success, and 128 plus N means that signal N ended it.
host: The machine that the engine runs on. In this course, that is your sandbox.
image: A read-only stack of layers, with settings such as a default command. Containers are made from it.
loopback: The network interface by which a machine or a container talks to itself. Its address is 127.0.0.1, or `localhost`.
PID 1: The first process in a container, also called its main process. Signals go to it, and the container stops when it ends.
published port: A port of the host that Docker forwards to a port of a container.
sandbox: Your own throwaway Linux machine in Slipway, with a real Docker engine in it. You are root there.
shell form: A command written as plain text, such as `nginx -t`. Docker runs it through `/bin/sh -c`.
SIGKILL: The signal that ends a process at once. It cannot be caught, so nothing is cleaned up.
SIGTERM: The signal that asks a process to end. A program can catch it, and finish its work first.
user-defined network: A network made with `docker network create`. Its members find each other by name, and other containers are kept out.
volume: A folder that Docker keeps apart from any container, so that its data outlasts the containers that mount it.
writable layer: Where a container's changes to files go. It lies over the image, and is deleted with the container.
