#!/bin/bash
# fails: private
# says: even past a firewall
# mistake: open-to-everyone
sed -i 's/-p 127.0.0.1:8000/-p 8000/' start-weather.sh
./start-weather.sh
