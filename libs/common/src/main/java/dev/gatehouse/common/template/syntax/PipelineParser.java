package dev.gatehouse.common.template.syntax;

import dev.gatehouse.common.template.syntax.Expression.Dot;
import dev.gatehouse.common.template.syntax.Expression.Fields;
import dev.gatehouse.common.template.syntax.Expression.Invocation;
import dev.gatehouse.common.template.syntax.Expression.Literal;
import dev.gatehouse.common.template.syntax.Expression.Pipeline;
import dev.gatehouse.common.template.syntax.Expression.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Parses what stands inside an action, and checks that its functions and variables exist. */
final class PipelineParser {
    private static final int MAX_VARIABLES = 1000;

    private final TokenStream tokens;
    private final Consumer<String> functionCheck;
    private final List<String> inScope = new ArrayList<>(List.of("$"));

    PipelineParser(TokenStream tokens, Consumer<String> functionCheck) {
        this.tokens = tokens;
        this.functionCheck = functionCheck;
    }

    /** A mark for {@link #closeScope}. */
    int openScope() {
        return inScope.size();
    }

    void closeScope(int mark) {
        inScope.subList(mark, inScope.size()).clear();
    }

    /** Parses up to and including the end of the action. */
    Pipeline action(int maxVariables) {
        Pipeline pipeline = pipeline(maxVariables);
        tokens.expect(TokenType.CLOSE, "the end of the action");
        return pipeline;
    }

    private Pipeline pipeline(int maxVariables) {
        Token first = tokens.peek();
        List<String> variables = variables(maxVariables);
        boolean declares = !variables.isEmpty() && tokens.next().is(TokenType.DECLARE);
        List<Expression> stages = new ArrayList<>();
        do {
            stages.add(stage(!stages.isEmpty()));
        } while (tokens.skip(TokenType.PIPE) && !atEndOfPipeline());
        if (declares) {
            inScope.addAll(variables);
        }
        if (inScope.size() > MAX_VARIABLES) {
            throw tokens.error(first, "more than " + MAX_VARIABLES + " variables are declared at once");
        }
        return new Pipeline(variables, declares, List.copyOf(stages), first.line());
    }

    /** The names before {@code :=} or {@code =}, which is then the next token. */
    private List<String> variables(int max) {
        Token after = tokens.peek(1);
        if (!tokens.peek().is(TokenType.VARIABLE) || !(setsVariable(after) || after.is(TokenType.COMMA))) {
            return List.of();
        }
        List<String> names = new ArrayList<>();
        do {
            names.add(tokens.expect(TokenType.VARIABLE, "a variable").text());
        } while (tokens.skip(TokenType.COMMA));
        if (names.size() > max) {
            throw tokens.error(after, "too many variables: range sets up to two, and other actions one");
        }
        if (!setsVariable(tokens.peek())) {
            throw tokens.error(after, "expected := after the variables");
        }
        return List.copyOf(names);
    }

    private static boolean setsVariable(Token token) {
        return token.is(TokenType.DECLARE) || token.is(TokenType.ASSIGN);
    }

    private Expression stage(boolean piped) {
        Token first = tokens.peek();
        Expression head = operand();
        List<Expression> arguments = new ArrayList<>();
        while (!atEndOfPipeline() && !tokens.peek().is(TokenType.PIPE)) {
            Token start = tokens.peek();
            arguments.add(operand());
            if (!start.spaced()) {
                throw tokens.error(start, "a space is missing before " + start.describe());
            }
        }
        if (head instanceof Invocation call) {
            return new Invocation(call.function(), List.copyOf(arguments), call.line());
        }
        if (piped || !arguments.isEmpty()) {
            throw tokens.error(first, first.describe() + " is not a function, so it takes no arguments");
        }
        if (first.isWord("nil")) {
            throw tokens.error(first, "nil can only be an argument");
        }
        return head;
    }

    private boolean atEndOfPipeline() {
        return tokens.peek().is(TokenType.CLOSE) || tokens.peek().is(TokenType.RIGHT_PAREN);
    }

    private Expression operand() {
        boolean startsWithField = tokens.peek().is(TokenType.FIELD);
        Expression term = startsWithField ? new Dot() : term(tokens.next());
        List<String> names = new ArrayList<>();
        if (startsWithField) {
            names.add(tokens.next().text().substring(1));
        }
        while (tokens.peek().is(TokenType.FIELD) && !tokens.peek().spaced() && !(term instanceof Literal)) {
            names.add(tokens.next().text().substring(1));
        }
        return names.isEmpty() ? term : new Fields(term, List.copyOf(names));
    }

    private Expression term(Token token) {
        return switch (token.type()) {
            case DOT -> new Dot();
            case WORD -> word(token);
            case VARIABLE -> variable(token);
            case STRING -> tokens.at(token, () -> new Literal(Literals.string(token.text())));
            case CHARACTER -> tokens.at(token, () -> new Literal(Literals.character(token.text())));
            case NUMBER -> tokens.at(token, () -> new Literal(Literals.number(token.text())));
            case LEFT_PAREN -> {
                Pipeline inner = tokens.nested(token, () -> pipeline(1));
                tokens.expect(TokenType.RIGHT_PAREN, "\")\"");
                yield inner;
            }
            default -> throw tokens.error(token, "expected a value, found " + token.describe());
        };
    }

    private Expression word(Token token) {
        return switch (token.text()) {
            case "true", "false" -> new Literal(token.text().equals("true"));
            case "nil" -> new Literal(null);
            default ->
                tokens.at(token, () -> {
                    functionCheck.accept(token.text());
                    return new Invocation(token.text(), List.of(), token.line());
                });
        };
    }

    private Expression variable(Token token) {
        if (!inScope.contains(token.text())) {
            throw tokens.error(token, "the variable " + token.text() + " is not declared here");
        }
        return new Variable(token.text());
    }
}
