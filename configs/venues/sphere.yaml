# The demonstration's venue. It needs no hardware: to hear a bank, name a device from `periphon devices`.
version: 1
title: A sphere of 54.1
latency: 0.25 # room for one laptop that runs every node and a browser too
layout: sphere.csv
master: { host: 127.0.0.1, port: 7400 }
control: { host: 127.0.0.1, port: 8080, osc: 4001 }
banks:
  upper: { channels: 1-12, device: none }
  middle: { channels: 17-46, device: none }
  lower: { channels: 48-60, device: none }
projectors:
  dome: { projection: { type: fisheye, fov: 180 }, size: [2048, 2048] }
