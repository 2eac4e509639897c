version: 1
title: Quadraphonic
layout: quad.csv
banks:
  main: { channels: 1-4, device: none }
