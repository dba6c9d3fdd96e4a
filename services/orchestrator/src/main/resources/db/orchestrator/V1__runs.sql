-- Days are counted from 0 at the start of a run.

create table runs (
    id varchar(32) primary key,
    serial bigint generated always as identity unique,
    idempotency_key varchar(200) unique,
    request_hash varchar(64) not null,
    description bytea not null, -- Run, with only what never changes
    contents bytea not null, -- RunContents
    state varchar(32) not null, -- the name of a RunState
    remarks bytea not null, -- Run, with only its failure and warnings
    days_done integer not null, -- results are stored for the days before this
    checkpoint_days integer not null, -- the snapshots were taken after this many days
    stop_at integer not null, -- it pauses or finishes after this many days
    epoch bigint not null,
    owner varchar(64), -- the orchestrator that drives this epoch
    lease_until bigint not null, -- milliseconds since 1970
    announced boolean not null -- its state has been sent to the run-events topic
);
create index runs_by_state on runs (state);
create index runs_by_announced on runs (announced);

create table checkpoints (
    run_id varchar(32) not null references runs,
    member integer not null,
    snapshot bytea not null, -- a Zstandard frame of the engine's snapshot
    primary key (run_id, member)
);

-- The members of a run have chunks for the same days.
create table chunks (
    run_id varchar(32) not null references runs,
    member integer not null,
    end_day integer not null, -- the day after its last
    days integer not null,
    data bytea not null, -- a Zstandard frame of little-endian doubles, one recorder after another
    primary key (run_id, member, end_day)
);
create index chunks_by_day on chunks (run_id, end_day);
