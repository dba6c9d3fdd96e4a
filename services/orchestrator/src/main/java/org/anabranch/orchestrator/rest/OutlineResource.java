package org.anabranch.orchestrator.rest;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.anabranch.formats.report.Outline;
import org.anabranch.platform.models.Models;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The one route that is for the console alone. */
@Path("/outline/{hash}")
public class OutlineResource {
    private final Models models;

    OutlineResource(Models models) {
        this.models = models;
    }

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(hidden = true)
    public String outline(@PathParam("hash") String hash, @QueryParam("set") List<String> overrides) {
        return Outline.json(models.get(hash, overrides));
    }
}
