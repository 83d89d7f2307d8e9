package dev.gatehouse.ipupdate.app;

import dev.gatehouse.ipupdate.audit.AuditLog;
import dev.gatehouse.ipupdate.config.Config;
import dev.gatehouse.ipupdate.file.FileList;
import dev.gatehouse.ipupdate.list.AllowList;
import dev.gatehouse.ipupdate.redis.RedisList;
import dev.gatehouse.service.boot.Service;
import dev.gatehouse.state.allowlist.RedisAllowLists;
import dev.gatehouse.state.redis.RedisAccess;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Vertx;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Clock;
import org.jboss.logging.Logger;

/** Makes the plain objects that the endpoints use. */
@Singleton
final class Parts {
    private static final Logger LOG = Logger.getLogger(Parts.class);

    @Produces
    @Singleton
    Config config() {
        return Service.config(Config.class);
    }

    @Produces
    @Singleton
    AuditLog auditLog(Config config, MeterRegistry metrics) {
        return new AuditLog(config.auditLog(), metrics);
    }

    @Produces
    @Singleton
    AllowList allowList(Config config, Vertx vertx) {
        if (config.storage() instanceof Config.InRedis redis) {
            LOG.infof("The list is %s in %s", redis.list(), redis.redis());
            redis.unused().forEach(name -> LOG.warnf("%s has no effect while the list is in Redis", name));
            return new RedisList(new RedisAllowLists(new RedisAccess(vertx, redis.redis())), redis.list());
        }
        Config.InFile file = (Config.InFile) config.storage();
        LOG.infof(
                "The list is the %s middleware %s in %s",
                file.target().protocol(), file.target().middleware(), file.path());
        return new FileList(Path.of(file.path()), file.target(), file.inPlace(), Clock.systemUTC());
    }
}
