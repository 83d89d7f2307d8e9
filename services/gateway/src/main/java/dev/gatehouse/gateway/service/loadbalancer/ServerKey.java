package dev.gatehouse.gateway.service.loadbalancer;

/** What the state of a server is kept under from one configuration to the next. */
record ServerKey(String service, String url) {}
