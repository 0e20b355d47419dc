$p = new PointConfiguration(POINTS=>[[1,0],[1,1]]);
