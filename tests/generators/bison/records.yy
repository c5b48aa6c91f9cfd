%skeleton "lalr1.cc"
%require "3.2"
%header
%locations
%define api.namespace {store::text}
%define api.parser.class {RecordParser}
%define api.value.type variant
%define api.token.constructor
%define api.token.raw
%define api.location.file none
%define lr.type ielr
%define parse.assert
%define parse.trace
%parse-param {Records &records}

%code top {
#include <string>
}

%code provides {
void report(const std::string &message);
}

%token OPEN "{" CLOSE "}" COMMA "," COLON ":"
%token <std::string> KEY _("key")
%token <int> INTEGER
%nterm <Record> record
%nterm <std::vector<Field>> fields
%nterm <Field> field
%printer { yyo << $$; } <*>

%%

file: %empty | file record { records.add($2); };

record: "{" fields "}" { $$ = Record($fields); };

%token NOTHING;

fields:
  field { $$.push_back($1); }
| fields "," field { $$ = $1; $$.push_back($3); }
;

field:
  KEY ":" INTEGER { $$ = Field($1, $3); }
| KEY ":" record { $$ = Field($1, $3); }
| KEY NOTHING { $$ = Field($1); }
;
