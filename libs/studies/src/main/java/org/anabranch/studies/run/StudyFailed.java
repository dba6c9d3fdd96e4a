package org.anabranch.studies.run;

/** A study stopped before its end. The message says why, and what is left of it. */
public final class StudyFailed extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int member;

    /** {@code member} is the position of the one that failed, or -1 if none did. */
    public StudyFailed(int member, String message) {
        super(message);
        this.member = member;
    }

    public int member() {
        return member;
    }
}
