version: 1
title: A ring of 16
layout: ring-16.csv
banks:
  main: { channels: 1-16, device: none }
