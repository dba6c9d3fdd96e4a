-- Each stretch of stored days as its first day and the version that simulated it, as in 0:0.1.0,365:0.2.0
alter table runs add column engine_versions varchar default '' not null;

update runs set engine_versions = '0:0.1.0' where days_done > 0;
