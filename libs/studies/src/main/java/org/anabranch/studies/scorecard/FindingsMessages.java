package org.anabranch.studies.scorecard;

import java.time.LocalDate;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.anabranch.simulation.problem.Spelling;
import org.anabranch.simulation.verdict.Reason;
import org.anabranch.v1.MemberFindings;

/** Findings as they are sent and stored. The pieces of a run's can be merged as messages. */
public final class FindingsMessages {
    private static final Map<String, Reason> REASONS =
            Stream.of(Reason.values()).collect(Collectors.toMap(Spelling::keyword, reason -> reason));

    private FindingsMessages() {}

    public static MemberFindings of(Findings findings) {
        MemberFindings.Builder message = MemberFindings.newBuilder();
        findings.scorecard()
                .scores()
                .forEach(score -> message.addScorecardBuilder()
                        .setKind(score.kind())
                        .setName(score.name())
                        .setMeasure(score.measure())
                        .setValue(score.value()));
        findings.seasons()
                .forEach(season -> message.addSeasonsBuilder()
                        .setAction(season.action())
                        .setStart(season.start().toString())
                        .setEnd(season.end().toString())
                        .setOutcome(season.outcome())
                        .setReason(season.keyword())
                        .setWhere(season.where())
                        .setShortBy(season.reason().hasShortfall() ? season.shortBy() : Double.NaN)
                        .setOrdered(season.ordered())
                        .setCharged(season.charged()));
        findings.measures()
                .forEach(each -> message.addYearMeasuresBuilder()
                        .setKind(each.kind())
                        .setName(each.name())
                        .setMeasure(each.measure()));
        findings.years()
                .forEach(year -> DoubleStream.of(year.values())
                        .forEach(message.addYearsBuilder()
                                .setStart(year.start().toString())
                                .setEnd(year.end().toString())::addValues));
        return message.build();
    }

    public static Findings read(MemberFindings message) {
        return new Findings(
                new Scorecard(message.getScorecardList().stream()
                        .map(row -> new Scorecard.Score(row.getKind(), row.getName(), row.getMeasure(), row.getValue()))
                        .toList()),
                message.getSeasonsList().stream()
                        .map(row -> new SeasonRow(
                                row.getAction(),
                                LocalDate.parse(row.getStart()),
                                LocalDate.parse(row.getEnd()),
                                REASONS.getOrDefault(row.getReason(), Reason.PARTIAL),
                                row.getWhere(),
                                row.getShortBy(),
                                row.getOrdered(),
                                row.getCharged()))
                        .toList(),
                message.getYearMeasuresList().stream()
                        .map(row -> new Findings.Measure(row.getKind(), row.getName(), row.getMeasure()))
                        .toList(),
                message.getYearsList().stream()
                        .map(row -> new Findings.Year(
                                LocalDate.parse(row.getStart()),
                                LocalDate.parse(row.getEnd()),
                                row.getValuesList().stream()
                                        .mapToDouble(Double::doubleValue)
                                        .toArray()))
                        .toList());
    }
}
