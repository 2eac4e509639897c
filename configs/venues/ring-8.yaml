version: 1
title: A ring of 8
layout: ring-8.csv
banks:
  main: { channels: 1-8, device: none }
