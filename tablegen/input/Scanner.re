/*!rules:re2c:scanner
  re2c:api = custom;
  re2c:api:style = free-form;
  re2c:eof = 0;
  re2c:yyfill:enable = 0;
  re2c:define:YYCTYPE = "unsigned char";
  re2c:define:YYPEEK = "In.peek()";
  re2c:define:YYSKIP = "++In.Cursor;";
  re2c:define:YYBACKUP = "In.Marker = In.Cursor;";
  re2c:define:YYRESTORE = "In.Cursor = In.Marker;";
  re2c:define:YYLESSTHAN = "In.Cursor >= In.Limit";
*/
