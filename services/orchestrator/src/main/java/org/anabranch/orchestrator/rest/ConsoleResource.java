package org.anabranch.orchestrator.rest;

import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.anabranch.orchestrator.runs.Scorecards;
import org.anabranch.platform.models.Models;
import org.anabranch.studies.report.Outline;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The routes that are for the console alone. */
@Path("/")
@Produces(MediaType.APPLICATION_JSON)
public class ConsoleResource {
    private final Models models;
    private final Scorecards scorecards;

    ConsoleResource(Models models, Scorecards scorecards) {
        this.models = models;
        this.scorecards = scorecards;
    }

    @GET
    @Path("outline/{hash}")
    @Operation(hidden = true)
    public String outline(@PathParam("hash") String hash, @QueryParam("set") List<String> overrides) {
        return Outline.json(models.get(hash, overrides));
    }

    /** A run's scorecard, alone or against another's, as the blocks of a report. */
    @GET
    @Path("summary/{id}")
    @Operation(hidden = true)
    public String summary(
            @PathParam("id") String id,
            @QueryParam("member") int member,
            @QueryParam("against") @DefaultValue("") String other) {
        Scorecards.OfRun run = scorecards.of(id);
        return (other.isEmpty() ? run.summary(member) : run.against(member, scorecards.of(other))).json(List.of());
    }
}
