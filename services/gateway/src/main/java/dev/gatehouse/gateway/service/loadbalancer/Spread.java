package dev.gatehouse.gateway.service.loadbalancer;

import dev.gatehouse.common.config.dynamic.Sticky;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.service.balance.Balancer;
import dev.gatehouse.gateway.service.balance.Member;
import dev.gatehouse.gateway.service.balance.Strategy;
import dev.gatehouse.gateway.service.health.Health;
import dev.gatehouse.gateway.service.health.HealthChanges;
import dev.gatehouse.gateway.service.reference.BuiltService;
import dev.gatehouse.gateway.service.sticky.CookieTemplate;
import dev.gatehouse.gateway.service.sticky.StickyMembers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns members and a strategy into a service. */
final class Spread {
    private Spread() {}

    /** {@code option} is the path of the {@code sticky} option. */
    static @Nullable CookieTemplate cookie(@Nullable Sticky sticky, BuildContext service, String option) {
        Sticky.Cookie cookie = sticky == null ? null : sticky.cookie();
        if (sticky != null && cookie == null) {
            service.warn(service.locate(option), "sticky has no effect without cookie; write \"cookie: {}\" below it");
        }
        return cookie == null ? null : CookieTemplate.of(cookie, service, option + ".cookie");
    }

    static BuiltService over(
            List<Member<Handler>> members,
            Strategy strategy,
            @Nullable CookieTemplate cookie,
            boolean reportsHealth,
            BuildContext service) {
        if (cookie == null
                && !reportsHealth
                && members.size() == 1
                && members.get(0).health().equals(Health.ASSUMED)) {
            return BuiltService.silent(members.get(0).target(), service.name());
        }
        StickyMembers sticky = cookie == null ? null : new StickyMembers(cookie, members);
        Balancer<Handler> balancer = new Balancer<>(
                sticky == null ? members : sticky.settingCookie(), strategy, HealthChanges.of(service.state()));
        Handler choosing = choosing(balancer);
        Handler handler = sticky == null ? choosing : sticky.before(choosing);
        return reportsHealth ? BuiltService.reporting(handler, balancer) : BuiltService.silent(handler, service.name());
    }

    private static Handler choosing(Balancer<Handler> balancer) {
        return (request, responder) -> {
            Handler chosen = balancer.next(request.exchange().connection().remoteIp());
            if (chosen == null) {
                responder.respond(Response.error(503, "no available server"));
            } else {
                chosen.handle(request, responder);
            }
        };
    }
}
