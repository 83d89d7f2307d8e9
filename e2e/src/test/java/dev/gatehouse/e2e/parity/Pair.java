package dev.gatehouse.e2e.parity;

import dev.gatehouse.e2e.parity.cases.Case;
import dev.gatehouse.e2e.parity.cases.Topic;
import dev.gatehouse.e2e.parity.facts.Comparison;
import dev.gatehouse.e2e.parity.facts.Difference;
import dev.gatehouse.e2e.parity.facts.Facts;
import dev.gatehouse.e2e.process.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** Traefik and the subject under test, side by side with the same configuration. */
final class Pair implements AutoCloseable {
    private final Stage stage;
    private final Path folder;
    private final Side reference;
    private final Side subject;

    Pair(Stage stage, Engine engine, String name, List<Topic> topics) throws IOException {
        this.stage = stage;
        this.folder = stage.folder().resolve(engine.id()).resolve(name);
        reference = new Side(stage, Side.Role.REFERENCE, Engine.TRAEFIK, topics, folder);
        try {
            subject = new Side(stage, Side.Role.SUBJECT, engine, topics, folder);
        } catch (IOException | RuntimeException e) {
            reference.close();
            throw e;
        }
        try {
            reference.awaitReady();
            subject.awaitReady();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Runs a case on both sides, and returns one line for each thing that is wrong. */
    List<String> problems(Case testCase, Comparison comparison, List<Difference> declared) throws IOException {
        Performance.Outcome wanted = perform(reference, testCase);
        Performance.Outcome got = perform(subject, testCase);
        List<String> problems = new ArrayList<>();
        wanted.unmet().forEach(line -> problems.add("  on Traefik itself," + line.substring(1)));
        problems.addAll(comparison.problems(wanted.facts(), got.facts(), declared));
        return problems;
    }

    @Override
    public void close() {
        try (reference) {
            subject.close();
        }
    }

    private Performance.Outcome perform(Side side, Case testCase) throws IOException {
        Performance.Outcome outcome = new Performance(stage, side).of(testCase);
        keep(side, testCase, outcome.facts());
        return outcome;
    }

    private void keep(Side side, Case testCase, Facts facts) throws IOException {
        Path transcript = folder.resolve(side.name()).resolve("facts.txt");
        Files.writeString(
                transcript, testCase.id() + "\n" + facts, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
}
