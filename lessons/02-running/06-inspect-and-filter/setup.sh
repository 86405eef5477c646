#!/bin/bash
set -e
docker create --name gatehouse --label team=web nginx &
docker create --name job-{{first}} --label team=billing --label temporary=false -e QUEUE=invoices busybox &
docker create --name job-{{second}} --label team=web --label role=mailer -e QUEUE={{queue}} busybox &
docker create --name job-{{third}} --label team=billing busybox &
docker create --name job-0417 --label team=billing --label temporary=true busybox &
docker create --name job-0952 --label team=web --label temporary=true busybox &
wait
