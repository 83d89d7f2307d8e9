package dev.gatehouse.common.template.syntax;

enum TokenType {
    TEXT,
    OPEN,
    CLOSE,
    WORD,
    FIELD,
    VARIABLE,
    DOT,
    STRING,
    CHARACTER,
    NUMBER,
    PIPE,
    LEFT_PAREN,
    RIGHT_PAREN,
    COMMA,
    DECLARE,
    ASSIGN,
    END_OF_FILE
}
