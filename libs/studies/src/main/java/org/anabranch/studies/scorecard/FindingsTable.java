package org.anabranch.studies.scorecard;

import java.io.IOException;
import java.util.List;
import org.anabranch.formats.text.CsvText;
import org.anabranch.formats.text.Literals;
import org.anabranch.simulation.problem.Spelling;

/** The files that findings are written to. In an ensemble, each row starts with its member. */
public enum FindingsTable {
    SCORECARD("kind,name,measure,value"),
    SEASONS("action,start,end,outcome,reason,where,shortBy,ordered,charged"),
    YEARS("start,end,kind,name,measure,value");

    private final String headings;

    FindingsTable(String headings) {
        this.headings = headings;
    }

    public String fileName() {
        return Spelling.keyword(this) + ".csv";
    }

    public String headings(boolean hasMembers) {
        return (hasMembers ? "member," : "") + headings + "\n";
    }

    /** {@code member} is empty for a run that is no ensemble. */
    public void write(String member, Findings findings, Appendable out) throws IOException {
        String start = member.isEmpty() ? "" : CsvText.quote(member) + ",";
        if (this == SCORECARD) {
            writeScores(start, findings.scorecard(), out);
        } else if (this == SEASONS) {
            writeSeasons(start, findings.seasons(), out);
        } else {
            writeYears(start, findings, out);
        }
    }

    private static void writeScores(String start, Scorecard scorecard, Appendable out) throws IOException {
        for (Scorecard.Score score : scorecard.scores()) {
            out.append(
                    start + labels(score.kind(), score.name(), score.measure()) + CsvText.number(score.value()) + "\n");
        }
    }

    private static String labels(String kind, String name, String measure) {
        return kind + "," + CsvText.quote(name) + "," + measure + ",";
    }

    private static void writeSeasons(String start, List<SeasonRow> seasons, Appendable out) throws IOException {
        for (SeasonRow row : seasons) {
            out.append(start)
                    .append(String.join(
                            ",",
                            CsvText.quote(row.action()),
                            row.start().toString(),
                            row.end().toString(),
                            row.outcome(),
                            row.keyword(),
                            CsvText.quote(row.where()),
                            row.reason().hasShortfall() ? CsvText.number(row.shortBy()) : "",
                            CsvText.number(row.ordered()),
                            CsvText.number(row.charged())))
                    .append('\n');
        }
    }

    private static void writeYears(String start, Findings findings, Appendable out) throws IOException {
        List<String> labels = findings.measures().stream()
                .map(each -> labels(each.kind(), each.name(), each.measure()))
                .toList();
        StringBuilder text = new StringBuilder();
        for (Findings.Year year : findings.years()) {
            String dates = start + year.start() + "," + year.end() + ",";
            text.setLength(0);
            for (int i = 0; i < labels.size(); i++) {
                Literals.appendNumber(text.append(dates).append(labels.get(i)), year.values()[i]);
                text.append('\n');
            }
            out.append(text);
        }
    }
}
