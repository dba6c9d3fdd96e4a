package org.anabranch.simulation.state;

import java.util.List;
import java.util.Map;

/**
 * The close of a day, from which the same model or a changed one can go on. Days are counted from 1970.
 *
 * @param fixed what a model that takes it up must not change, by key path
 * @param initial the initial values that it has replaced, by key path
 * @param began the first day of the run, and of each part that may have been added since
 * @param changes those that its run was made with, as far as its file says
 * @param snapshot a portable one
 */
public record SavedState(
        int day,
        Map<String, String> fixed,
        Map<String, String> initial,
        Map<String, Integer> began,
        List<String> changes,
        Snapshot snapshot) {}
