package org.anabranch.studies.run;

import java.io.IOException;

/** Somewhere that studies are run: this process, or a server. The results are the same. */
public interface Runner extends AutoCloseable {

    /**
     * Runs every member to its end, and returns the version that simulated them.
     *
     * @throws StudyFailed if a member fails, or the run is ended from elsewhere
     */
    String run(Study study, Receivers receivers) throws IOException;

    @Override
    default void close() {}
}
