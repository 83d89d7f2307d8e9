package dev.gatehouse.gateway.service.mirror;

import dev.gatehouse.common.config.dynamic.Service;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.http.Body;
import dev.gatehouse.gateway.http.BodyBuffer;
import dev.gatehouse.gateway.http.BodyTap;
import dev.gatehouse.gateway.http.BufferBudget;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.ReadAhead;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.service.balance.Turns;
import dev.gatehouse.gateway.service.reference.BuiltService;
import dev.gatehouse.gateway.service.reference.ServiceLookup;
import java.util.ArrayList;
import java.util.List;

/** Passes requests to a main service, and copies of some of them to mirrors. */
public final class Mirroring implements Handler {
    private static final int USUAL_LONGEST_BODY = 4 << 20;
    private static final int ALL_BODIES = 64 << 20;

    /** A body this short is read first, so that it is mirrored even if the main service never reads it. */
    private static final int SHORT_BODY = 64 << 10;

    private final Handler main;
    private final List<Mirror> mirrors;
    private final Turns turns;
    private final boolean mirrorBody;
    private final long longestBody;
    private final BufferBudget budget;

    private Mirroring(Handler main, List<Mirror> mirrors, Service.Mirroring options, BuildContext service) {
        this.main = main;
        this.mirrors = mirrors;
        this.turns = Turns.of(service);
        this.mirrorBody = options.mirrorBody();
        this.longestBody = options.maxBodySize() < 0 ? USUAL_LONGEST_BODY : options.maxBodySize();
        this.budget = service.state().retain(BufferBudget.class, "mirroring", () -> new BufferBudget(ALL_BODIES));
    }

    public static BuiltService build(Service.Mirroring options, BuildContext service, ServiceLookup services) {
        BuiltService main = services.named(options.service(), service, "mirroring.service");
        List<Mirror> mirrors = new ArrayList<>();
        for (Service.Mirror each : options.mirrors()) {
            String option = "mirroring.mirrors[" + mirrors.size() + "]";
            if (each.percent() < 0 || each.percent() > 100) {
                throw new ConfigException(service.locate(option + ".percent"), "percent must be from 0 to 100");
            }
            mirrors.add(new Mirror(
                    each, services.named(each.name(), service, option + ".name").handler(), service));
        }
        Handler handler = new Mirroring(main.handler(), mirrors, options, service);
        return options.healthCheck() == null ? BuiltService.silent(handler, service.name()) : main.withHandler(handler);
    }

    @Override
    public void handle(Request request, Responder responder) {
        List<Mirror> chosen = chosen(turns.take());
        Body body = request.body();
        if (chosen.isEmpty() || (mirrorBody && body.length() > longestBody)) {
            main.handle(request, responder);
            return;
        }
        BodyBuffer buffer = new BodyBuffer(longestBody, budget);
        Copies copies = new Copies(request, chosen, buffer);
        request.exchange().onComplete(copies::dispatch);
        if (!mirrorBody || body.length() == 0) {
            copies.carry(Body.empty());
            main.handle(request, responder);
        } else if (body.length() > 0 && body.length() <= SHORT_BODY) {
            ReadAhead.read(body, buffer, result -> proceed(result, copies, request, responder));
        } else {
            request.setBody(new BodyTap(body, copies));
            main.handle(request, responder);
        }
    }

    private List<Mirror> chosen(long turn) {
        List<Mirror> chosen = List.of();
        for (int i = 0; i < mirrors.size(); i++) {
            if (mirrors.get(i).takes(turn)) {
                chosen = chosen.isEmpty() ? new ArrayList<>(mirrors.size()) : chosen;
                chosen.add(mirrors.get(i));
            }
        }
        return chosen;
    }

    private void proceed(ReadAhead.Result result, Copies copies, Request request, Responder responder) {
        if (result instanceof ReadAhead.Whole whole) {
            copies.carry(whole.body());
            request.setBody(whole.body());
            main.handle(request, responder);
        } else if (result instanceof ReadAhead.Partial partial) {
            request.setBody(partial.body());
            main.handle(request, responder);
        } else {
            responder.respond(ReadAhead.answerToBroken(request.exchange()));
        }
    }
}
