package dev.gatehouse.ipupdate.api;

import jakarta.ws.rs.NotAllowedException;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** A wrong method is a 404 too, as it is in the Node script that this service stands in for. */
public final class UnknownRoutes {
    @ServerExceptionMapper({NotFoundException.class, NotAllowedException.class})
    public Response notFound() {
        return Answers.error(404, "Not found: there are POST /update-ip, GET /entries and DELETE /entries/NAME")
                .build();
    }
}
