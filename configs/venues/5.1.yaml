version: 1
title: '5.1'
layout: 5.1.csv
banks:
  main: { channels: 1-6, device: none }
