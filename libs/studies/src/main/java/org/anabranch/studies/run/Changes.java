package org.anabranch.studies.run;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anabranch.formats.ensemble.Variant;
import org.anabranch.formats.text.CsvText;
import org.anabranch.formats.yaml.Scenarios;
import org.anabranch.simulation.model.ModelDefinition;
import org.anabranch.simulation.problem.Spelling;

/** Says which changes results were made with, each scenario's included. */
public final class Changes {
    public static final String FILE_NAME = "changes.csv";

    /** The scenario is empty for a change that was given on its own. */
    private record Change(String scenario, String path, String value) {}

    private Changes() {}

    /** In the order in which they apply. */
    private static List<Change> spelledOut(List<String> changes, ModelDefinition model) {
        Stream<Change> ofScenarios = Scenarios.chosenBy(changes).stream()
                .flatMap(name -> model.scenarios().getOrDefault(name, Map.of()).entrySet().stream()
                        .map(each ->
                                new Change(name, each.getKey(), each.getValue().text())));
        Stream<Change> others = changes.stream()
                .filter(change -> !Scenarios.isChoice(change))
                .map(change -> change.split("=", 2))
                .map(parts -> new Change("", parts[0].strip(), parts[1].strip()));
        return Stream.concat(ofScenarios, others).toList();
    }

    public static String inWords(List<String> changes, ModelDefinition model) {
        return spelledOut(changes, model).stream()
                .map(change -> change.path()
                        + (change.value().isEmpty() ? " removed" : " = " + Spelling.excerpt(change.value())))
                .collect(Collectors.joining("; "));
    }

    /** Those that every member has come first, with no member. */
    public static String table(Study study) {
        StringBuilder text = new StringBuilder("member,scenario,path,value\n");
        Stream.concat(Stream.of(new Variant("", study.changes())), study.members().stream())
                .forEach(member -> spelledOut(member.overrides(), study.model().definition())
                        .forEach(change -> text.append(String.join(
                                        ",",
                                        CsvText.quote(member.name()),
                                        CsvText.quote(change.scenario()),
                                        CsvText.quote(change.path()),
                                        CsvText.setting(change.value())))
                                .append('\n')));
        return text.toString();
    }
}
