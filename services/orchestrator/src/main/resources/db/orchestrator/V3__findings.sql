-- What a member's days have found: seasons and water years as they end, and with the last day its scorecard.
create table findings (
    run_id varchar(32) not null references runs,
    member integer not null,
    end_day integer not null, -- the day after the last that it covers
    data bytea not null, -- a Zstandard frame of a MemberFindings message
    primary key (run_id, member, end_day)
);
