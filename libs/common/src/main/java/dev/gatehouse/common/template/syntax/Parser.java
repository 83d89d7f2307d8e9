package dev.gatehouse.common.template.syntax;

import dev.gatehouse.common.template.syntax.Expression.Pipeline;
import dev.gatehouse.common.template.syntax.Node.Branch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Parses the block structure of a template. */
public final class Parser {
    private final TokenStream tokens;
    private final Consumer<String> functionCheck;
    private final Map<String, List<Node>> definitions;
    private final PipelineParser pipelines;
    private int loops;

    /** Each defined template gets a parser of its own, because it sees neither the variables nor the loops outside. */
    private Parser(TokenStream tokens, Consumer<String> functionCheck, Map<String, List<Node>> definitions) {
        this.tokens = tokens;
        this.functionCheck = functionCheck;
        this.definitions = definitions;
        this.pipelines = new PipelineParser(tokens, functionCheck);
    }

    /** {@code functionCheck} gets each function name, and refuses it by throwing a {@code ConfigException}. */
    public static Tree parse(String source, String text, String open, String close, Consumer<String> functionCheck) {
        TokenStream tokens = new TokenStream(source, new Lexer(source, text, open, close).tokens());
        Parser parser = new Parser(tokens, functionCheck, new HashMap<>());
        List<Node> body = parser.nodes();
        if (tokens.skip(TokenType.OPEN)) {
            throw tokens.error(tokens.peek(), tokens.peek().describe() + " belongs to no if, range or with");
        }
        return new Tree(body, Map.copyOf(parser.definitions));
    }

    /** Stops before {@code else}, {@code end} or the end of the text. */
    private List<Node> nodes() {
        List<Node> nodes = new ArrayList<>();
        while (!tokens.peek().is(TokenType.END_OF_FILE) && !atKeyword("else") && !atKeyword("end")) {
            Token token = tokens.next();
            if (token.is(TokenType.TEXT)) {
                nodes.add(new Node.Text(token.text(), token.line()));
            } else if (tokens.peek().isWord("define")) {
                define(tokens.next());
            } else {
                nodes.add(action());
            }
        }
        return List.copyOf(nodes);
    }

    private Node action() {
        Token first = tokens.peek();
        return switch (first.is(TokenType.WORD) ? first.text() : "") {
            case "if", "with" -> choice(tokens.next());
            case "range" -> range(tokens.next());
            case "template" -> include(tokens.next());
            case "block" -> block(tokens.next());
            case "break" -> jump(tokens.next(), Node.Jump.BREAK);
            case "continue" -> jump(tokens.next(), Node.Jump.CONTINUE);
            default -> new Node.Action(pipelines.action(1));
        };
    }

    private Node choice(Token keyword) {
        int scope = pipelines.openScope();
        List<Branch> branches = new ArrayList<>();
        List<Node> otherwise = List.of();
        branches.add(branch(keyword));
        while (skipKeyword("else")) {
            if (!tokens.peek().isWord(keyword.text())) {
                otherwise = otherwise(keyword);
                break;
            }
            branches.add(branch(tokens.next()));
        }
        end(keyword);
        pipelines.closeScope(scope);
        return new Node.Choice(List.copyOf(branches), otherwise);
    }

    private Branch branch(Token keyword) {
        return new Branch(pipelines.action(1), keyword.isWord("with"), tokens.nested(keyword, this::nodes));
    }

    private Node range(Token keyword) {
        int scope = pipelines.openScope();
        Pipeline pipeline = pipelines.action(2);
        loops++;
        List<Node> body = tokens.nested(keyword, this::nodes);
        loops--;
        List<Node> otherwise = skipKeyword("else") ? otherwise(keyword) : List.of();
        end(keyword);
        pipelines.closeScope(scope);
        return new Node.Range(pipeline, body, otherwise);
    }

    private List<Node> otherwise(Token keyword) {
        tokens.expect(TokenType.CLOSE, "the end of the action after else");
        return tokens.nested(keyword, this::nodes);
    }

    private Node jump(Token keyword, Node.Jump jump) {
        if (loops == 0) {
            throw tokens.error(keyword, keyword.text() + " is outside any range");
        }
        tokens.expect(TokenType.CLOSE, "the end of the action");
        return jump;
    }

    private Node include(Token keyword) {
        String name = templateName();
        return new Node.Include(name, tokens.skip(TokenType.CLOSE) ? null : pipelines.action(1), keyword.line());
    }

    private Node block(Token keyword) {
        String name = templateName();
        Pipeline data = pipelines.action(1);
        definition(keyword, name);
        return new Node.Include(name, data, keyword.line());
    }

    private void define(Token keyword) {
        if (tokens.isNested()) {
            throw tokens.error(keyword, "define cannot stand inside another block");
        }
        String name = templateName();
        tokens.expect(TokenType.CLOSE, "the end of the action");
        definition(keyword, name);
    }

    private void definition(Token keyword, String name) {
        List<Node> body = tokens.nested(keyword, new Parser(tokens, functionCheck, definitions)::nodes);
        end(keyword);
        List<Node> earlier = definitions.get(name);
        if (earlier == null || isBlank(earlier)) {
            definitions.put(name, body);
        } else if (!isBlank(body)) {
            throw tokens.error(keyword, "the template \"" + name + "\" is defined twice");
        }
    }

    private static boolean isBlank(List<Node> body) {
        return body.stream()
                .allMatch(node -> node instanceof Node.Text text && text.text().isBlank());
    }

    private String templateName() {
        Token name = tokens.expect(TokenType.STRING, "a template name in quotes");
        return tokens.at(name, () -> Literals.string(name.text()));
    }

    private void end(Token keyword) {
        if (atKeyword("else")) {
            throw tokens.error(
                    tokens.peek(),
                    "expected end for the " + keyword.text() + " of line " + keyword.line() + ", found else");
        }
        if (!skipKeyword("end")) {
            throw tokens.error(keyword, "this " + keyword.text() + " has no end");
        }
        tokens.expect(TokenType.CLOSE, "the end of the action");
    }

    private boolean atKeyword(String keyword) {
        return tokens.peek().is(TokenType.OPEN) && tokens.peek(1).isWord(keyword);
    }

    private boolean skipKeyword(String keyword) {
        return atKeyword(keyword) && tokens.skip(TokenType.OPEN) && tokens.skip(TokenType.WORD);
    }
}
