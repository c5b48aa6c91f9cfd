/* The value of the case that is written out is read later, and has another type than its token.
   fix: write-out-case
   keeps: 1 [ ] a => array(1, a)
   gains: 1 [ 2 ] => index(<1>, <2>)
*/
%type <text> place
%%
line: place { result = $1; }
    | NUM '[' ']' ID { result = text("array(%d, %s)", $1, $4); }
    ;
place: NUM { $$ = text("<%d>", $1); }
     | place '[' place ']' { $$ = text("index(%s, %s)", $1, $3); }
     ;
