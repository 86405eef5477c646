anonymous volume:
  A volume with a random name, made when a mount names only a path. `--rm` and `docker rm -v` remove it with its
  container.
bind mount: A file or folder of the host, shown at a path inside a container. Both sides see the same data.
build cache: The results of earlier build steps. A step is reused if it, and every step above it, is unchanged.
build context: The folder that is named last in `docker build`. It is all that `COPY` can see.
BuildKit: The part of the engine that runs `docker build`.
capabilities: The separate powers into which Linux splits those of root, such as changing a file's owner.
cgroup: A group of processes whose use of memory, CPU and process numbers the kernel counts and can limit.
container:
  A process that is started from an image, with its own view of files, network and processes, and its own writable
  layer.
daemon: A program that runs in the background. In this course it is `dockerd`, the engine.
digest: A hash that names an image by its content. Unlike a tag, it cannot be moved to another image.
Dockerfile: A text file of instructions from which `docker build` makes an image.
engine:
  The background service, `dockerd`, that keeps images and runs containers. The `docker` command only sends it requests.
entrypoint:
  The fixed start of a container's command. `CMD`, or whatever follows the image name, is added to it. With no
  entrypoint, that is the whole command.
exec form: A command written as a JSON list, such as `["nginx", "-t"]`. Docker starts it directly, with no shell.
exit code: The number that a process leaves when it ends. 0 means success, and 128 plus N means that signal N ended it.
health check: A command that the engine runs in a container at intervals, to learn whether its program works.
host: The machine that the engine runs on. In this course, that is your sandbox.
image: A read-only stack of layers, with settings such as a default command. Containers are made from it.
lockfile: A file that lists the exact version of every package, so that each install gets the same ones.
loopback:
  The network interface by which a machine or a container talks to itself. Its address is 127.0.0.1, or `localhost`.
OCI: The Open Container Initiative, whose standards let any runtime use an image that any tool has built.
PID 1:
  The first process in a container, also called its main process. Signals go to it, and the container stops when it
  ends.
published port: A port of the host that Docker forwards to a port of a container.
registry: A server that stores images, such as Docker Hub. `pull` fetches from one, and `push` sends to one.
restart policy: A container's setting for whether the engine starts it again after it has ended.
reverse proxy: A server that takes all requests from outside, and passes each on to the service that it is for.
sandbox: Your own throwaway Linux machine in Slipway, with a real Docker engine in it. You are root there.
shell form: A command written as plain text, such as `nginx -t`. Docker runs it through `/bin/sh -c`.
SIGKILL: The signal that ends a process at once. It cannot be caught, so nothing is cleaned up.
SIGTERM: The signal that asks a process to end. A program can catch it, and finish its work first.
tmpfs: A folder that is kept in memory. It is emptied when its container stops.
uid: The number by which the kernel knows a user. Root's is 0.
user-defined network:
  A network made with `docker network create`. Its members find each other by name, and other containers are kept out.
volume: A folder that Docker keeps apart from any container, so that its data outlasts the containers that mount it.
writable layer: Where a container's changes to files go. It lies over the image, and is deleted with the container.
