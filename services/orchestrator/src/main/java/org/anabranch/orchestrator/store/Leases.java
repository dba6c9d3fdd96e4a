package org.anabranch.orchestrator.store;

import com.google.protobuf.ByteString;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.anabranch.database.Database;

/** Which orchestrator drives which run. A lease that is not renewed lets another take the run over. */
@Singleton
public class Leases {
    private static final long LEASE_MILLIS = 6000;

    /** A paused run still has work to do if its checkpoint is behind its results. */
    private static final String HAS_WORK =
            "state in ('RUN_STATE_RUNNING', 'RUN_STATE_PAUSED') and checkpoint_days < stop_at";

    private final Database database;
    private final String self = UUID.randomUUID().toString();

    Leases(Storage storage) {
        database = storage.database;
    }

    /** A run with work to do that no other orchestrator holds. */
    public record Open(String runId, long epoch, boolean mine, boolean abandoned) {}

    public List<Open> open() {
        return database.read(sql -> sql.query(
                "select id, epoch, owner from orchestrator.runs where " + HAS_WORK
                        + " and (owner is null or owner = ? or lease_until < ?) order by serial",
                row -> {
                    String owner = row.getString("owner");
                    return new Open(
                            row.getString("id"),
                            row.getLong("epoch"),
                            self.equals(owner),
                            owner != null && !self.equals(owner));
                },
                self,
                System.currentTimeMillis()));
    }

    /** Raises a run's epoch by compare-and-set, and reads its checkpoint. It is empty if the run has changed since. */
    public Optional<Assignment> claim(Open run) {
        return database.durably(sql -> {
            int claimed = sql.update(
                    "update orchestrator.runs set epoch = epoch + 1, owner = ?, lease_until = ? where id = ? and epoch = ? and "
                            + HAS_WORK,
                    self,
                    System.currentTimeMillis() + LEASE_MILLIS,
                    run.runId(),
                    run.epoch());
            if (claimed == 0) {
                return Optional.empty();
            }
            List<ByteString> snapshots = sql.query(
                    "select snapshot from orchestrator.checkpoints where run_id = ? order by member",
                    row -> ByteString.copyFrom(row.getBytes("snapshot")),
                    run.runId());
            return sql
                    .query(
                            "select contents, checkpoint_days, stop_at, " + RunStore.COLUMNS
                                    + " from orchestrator.runs where id = ?",
                            row -> new Assignment(
                                    RunStore.run(row),
                                    RunStore.contents(row),
                                    run.epoch() + 1,
                                    row.getInt("checkpoint_days"),
                                    row.getInt("stop_at"),
                                    snapshots),
                            run.runId())
                    .stream()
                    .findFirst();
        });
    }

    /** Extends a lease, if the epoch is still the run's latest. */
    public void renew(String runId, long epoch) {
        setLease(runId, epoch, System.currentTimeMillis() + LEASE_MILLIS);
    }

    /** Lets another orchestrator have a run at once. */
    public void giveUp(String runId, long epoch) {
        setLease(runId, epoch, 0);
    }

    private void setLease(String runId, long epoch, long until) {
        database.read(sql -> sql.update(
                "update orchestrator.runs set lease_until = ? where id = ? and epoch = ?", until, runId, epoch));
    }
}
