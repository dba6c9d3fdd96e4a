package org.anabranch.studies.scorecard;

import java.util.function.Supplier;
import org.anabranch.simulation.model.StorageDefinition;
import org.anabranch.simulation.state.State;

/** Something that rises and falls, in ML: a storage's volume, or an owner's net credit. */
final class LevelJudge implements Judge {
    private final Totals totals;
    private final Totals.Total level;
    private final Lowest lowest = new Lowest();
    private final Supplier<Scorecard.Subject> subject;

    private LevelJudge(Totals totals, Totals.Total level, Supplier<Scorecard.Subject> subject) {
        this.totals = totals;
        this.level = level;
        this.subject = subject;
    }

    static LevelJudge ofStorage(String name, StorageDefinition storage, Totals totals) {
        Totals.Total spill = totals.of(name, "spill");
        return new LevelJudge(
                totals,
                totals.of(name, "volume"),
                () -> Scorecard.Subject.of("storage", name)
                        .with("capacity", storage.fullSupplyVolume())
                        .with("spill", spill.perYear()));
    }

    static LevelJudge ofOwner(String name, Totals totals) {
        return new LevelJudge(
                totals, totals.of("owners/" + name, "netCredit"), () -> Scorecard.Subject.of("owner", name));
    }

    @Override
    public void closeDay(int day) {
        lowest.add(level.today, day);
    }

    @Override
    public Scorecard.Subject score() {
        return subject.get()
                .with("mean", level.sum() / totals.days())
                .with("lowest", lowest.value)
                .with("lowestDate", lowest.date())
                .with("closing", level.today);
    }

    @Override
    public void persist(State state) {
        lowest.persist(state);
    }
}
