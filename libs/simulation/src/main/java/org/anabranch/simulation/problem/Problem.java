package org.anabranch.simulation.problem;

import java.util.Locale;

/** One thing that is wrong or doubtful. The line is 0, and the path and the code empty, where they do not apply. */
public record Problem(Severity severity, String file, int line, String path, String cause, String remedy, String code) {
    /** An error stops the work. A warning does not. */
    public enum Severity {
        ERROR,
        WARNING
    }

    public static Problem error(Place at, String cause, String remedy) {
        return new Problem(Severity.ERROR, at.file(), at.line(), at.path(), cause, remedy, "");
    }

    public static Problem warning(Warning kind, Place at, String cause, String remedy) {
        return new Problem(Severity.WARNING, at.file(), at.line(), at.path(), cause, remedy, kind.code());
    }

    public Problem asError() {
        return new Problem(Severity.ERROR, file, line, path, cause, remedy, code);
    }

    @Override
    public String toString() {
        return file + (line > 0 ? ":" + line : "") + ": " + severity.name().toLowerCase(Locale.ROOT) + ": "
                + (path.isEmpty() ? "" : path + ": ") + cause + "\n    " + remedy
                + (code.isEmpty() ? "" : " [" + code + "]");
    }
}
