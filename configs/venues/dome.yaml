version: 1
title: A dome of 25.1
layout: dome.csv
banks:
  main: { channels: 1-26, device: none }
projectors:
  dome: { projection: { type: fisheye, fov: 180 }, size: [2048, 2048] }
