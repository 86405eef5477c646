#!/bin/bash
sed -i 's/-p 127.0.0.1:8000/-p 8000/; s/-p {{port}}/-p 127.0.0.1:{{port}}/' start-weather.sh
./start-weather.sh
docker run --name reader --add-host "weather:$(docker exec weather hostname -i)" busybox wget -O- http://weather:8000/
