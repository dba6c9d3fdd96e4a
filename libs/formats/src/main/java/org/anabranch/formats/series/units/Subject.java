package org.anabranch.formats.series.units;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a heading or a note is about, as far as its words show. */
public enum Subject {
    /** It is named first, since "flow anomaly" is not a flow. */
    OTHER(
            "temp|t ?m(ax|in)|m(ax|in) ?t\\b|salin|conductiv|turbid|radn|radiation|humid|wind|index|anomal|price|\\b(ec|soi|enso|iod|vp|rh|ph)\\b"),
    DEPTH("rain|precip|evap|niederschlag|pluie|\\b(p|pet|et|et0|prcp|ppt)\\b"),
    FLOW(
            "flow|discharge|volume|release|demand|runoff|extract|diver(t|sion)|spill|abfluss|durchfluss|d[ée]bit|caudal|\\bq\\b"),
    LEVEL("level|stage|height|elev|depth|wasserstand"),
    UNKNOWN("");

    private final Pattern words;

    Subject(String words) {
        this.words = Pattern.compile(words);
    }

    public static Subject of(String text) {
        String plain = text.toLowerCase(Locale.ROOT).replaceAll("[_.]", " ");
        return Stream.of(values())
                .filter(subject -> subject.words.matcher(plain).find())
                .findFirst()
                .orElseThrow();
    }

    boolean isLength() {
        return this == DEPTH || this == LEVEL;
    }
}
