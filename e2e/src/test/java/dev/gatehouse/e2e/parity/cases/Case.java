package dev.gatehouse.e2e.parity.cases;

import dev.gatehouse.e2e.parity.facts.Difference;
import java.util.List;

/** One test: requests in order, and where Gatehouse deliberately departs from Traefik on them. */
public record Case(String topic, String name, List<Step> steps, List<Difference> differences) {

    public String id() {
        return topic + "/" + name;
    }
}
