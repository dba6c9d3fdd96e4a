-- Columns of type bytea hold the protobuf message that is named beside them.

create table models (
    hash varchar(64) primary key,
    serial bigint generated always as identity unique,
    info bytea not null -- ModelInfo
);

create table file_parts (
    hash varchar(64) not null references models,
    position integer not null,
    part bytea not null, -- FilePart
    primary key (hash, position)
);
