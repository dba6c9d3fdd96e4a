package org.anabranch.orchestrator.rest;

import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.StreamingOutput;
import org.anabranch.formats.text.Json;
import org.anabranch.orchestrator.runs.Scorecards;
import org.anabranch.orchestrator.runs.States;
import org.anabranch.studies.scorecard.FindingsTable;
import org.anabranch.studies.scorecard.SeasonRow;
import org.anabranch.v1.GetStateRequest;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;

/** What a run has found, and the state of any of its days. */
@Path("/api/v1/runs/{id}")
public class FindingsResource {
    private static final String CSV = "text/csv;charset=UTF-8";
    private static final String AS_LOCALLY = "As a local run writes it";

    private final Scorecards scorecards;
    private final States states;

    FindingsResource(Scorecards scorecards, States states) {
        this.scorecards = scorecards;
        this.states = states;
    }

    @GET
    @Path("scorecard.csv")
    @Produces(CSV)
    @Operation(summary = "The scorecard, which has no rows until the run has finished")
    @APIResponse(
            responseCode = "200",
            description = AS_LOCALLY,
            content = @Content(mediaType = "text/csv", schema = @Schema(implementation = String.class)))
    public StreamingOutput scorecardCsv(@PathParam("id") String id) {
        return csv(id, FindingsTable.SCORECARD);
    }

    @GET
    @Path("seasons.csv")
    @Produces(CSV)
    @Operation(summary = "The seasons so far")
    @APIResponse(
            responseCode = "200",
            description = AS_LOCALLY,
            content = @Content(mediaType = "text/csv", schema = @Schema(implementation = String.class)))
    public StreamingOutput seasonsCsv(@PathParam("id") String id) {
        return csv(id, FindingsTable.SEASONS);
    }

    @GET
    @Path("years.csv")
    @Produces(CSV)
    @Operation(summary = "The water years so far")
    @APIResponse(
            responseCode = "200",
            description = AS_LOCALLY,
            content = @Content(mediaType = "text/csv", schema = @Schema(implementation = String.class)))
    public StreamingOutput yearsCsv(@PathParam("id") String id) {
        return csv(id, FindingsTable.YEARS);
    }

    private StreamingOutput csv(String id, FindingsTable table) {
        Scorecards.OfRun run = scorecards.of(id);
        return out -> run.write(table, ResultsResource.writer(out));
    }

    @GET
    @Path("scorecard.json")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "One member's scorecard, as JSON")
    @APIResponse(
            responseCode = "200",
            description = "A list of objects, each with kind, name, measure and value",
            content = @Content(schema = @Schema(type = SchemaType.ARRAY)))
    public String scorecardJson(@PathParam("id") String id, @QueryParam("member") int member) {
        return Json.compact(scorecards.of(id).findingsOf(member).scorecard().scores().stream()
                .map(score -> Json.object(
                        "kind", score.kind(), "name", score.name(), "measure", score.measure(), "value", score.value()))
                .toList());
    }

    @GET
    @Path("seasons.json")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "One member's seasons so far, as JSON")
    @APIResponse(
            responseCode = "200",
            description = "A list of objects, each with the columns of seasons.csv and the reason in words",
            content = @Content(schema = @Schema(type = SchemaType.ARRAY)))
    public String seasonsJson(@PathParam("id") String id, @QueryParam("member") int member) {
        return Json.compact(scorecards.of(id).findingsOf(member).seasons().stream()
                .map(SeasonRow::fields)
                .toList());
    }

    @GET
    @Path("state")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "The close of a stored day, as a state file")
    @APIResponse(
            responseCode = "200",
            description = "What --save-state writes",
            content = @Content(schema = @Schema(type = SchemaType.OBJECT)))
    public byte[] state(
            @PathParam("id") String id,
            @QueryParam("date") @DefaultValue("") String date,
            @QueryParam("member") int member) {
        return states.of(GetStateRequest.newBuilder()
                .setRunId(id)
                .setDate(date)
                .setMember(member)
                .build());
    }
}
