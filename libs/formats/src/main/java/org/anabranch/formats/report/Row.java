package org.anabranch.formats.report;

/** One line of a summary. */
interface Row {

    default void closeDay() {}

    /** Follows the last day of each water year, and of the run. */
    default void closeYear(int year) {}

    String[] cells();
}
