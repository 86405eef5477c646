# The last step of every Debian-based course image, built or official: apt, pip and npm ask the sandbox's gateway.
ARG BASE
FROM $BASE
# This makes no layer where there is nothing to remove.
RUN rm -f /etc/apt/sources.list.d/* /etc/apt/apt.conf.d/*proxy*
COPY root/ /
