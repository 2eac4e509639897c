version: 1
title: Stereo
layout: stereo.csv
banks:
  main: { channels: 1-2, device: none }
