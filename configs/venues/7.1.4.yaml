version: 1
title: '7.1.4'
layout: 7.1.4.csv
banks:
  main: { channels: 1-12, device: none }
