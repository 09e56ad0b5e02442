DROP TABLE IF EXISTS nexus.traffic_total, nexus.traffic_sample;
