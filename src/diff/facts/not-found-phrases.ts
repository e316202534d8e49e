// How a page says that it is not there. Each pattern is a whole clause, in small letters and without punctuation.

const clause = (patterns: string[]): RegExp => new RegExp(`^(?:${patterns.join("|")})$`, "u");

const THING =
  "(?:web ?)?(?:page|product|article|post|item|content|url|file|document|resource|category|listing|job|recipe|event|story|collection|profile)";
const SOUGHT =
  "(?: (?:that )?you(?: are|'re| were| have|'ve)? (?:looking for|requested|searched for|asked for|trying to \\w+))?";

/** Names what is missing, so it can mean nothing else. */
export const NOT_FOUND: RegExp = clause([
  `(?:(?:it )?(?:looks|seems) (?:like|that) |but )?(?:the |this |that |your )?(?:requested )?${THING}${SOUGHT} (?:(?:was |is |has )?not (?:been )?found|(?:could|can) ?(?:not|n't|'t) be found|(?:does ?(?:not|n't)|no longer) (?:seem to )?exists?|is(?: not|n't) here|is no longer (?:available|here)|(?:is |has gone )?missing|(?:may|might) have been \\w+)(?: (?:any ?more|here|(?:or|and|on this|at this|because) .{1,60}))?`,
  `(?:but )?(?:we |i )?(?:(?:could|can|did) ?(?:not|n't|'t)|(?:were |are )?unable to)(?: seem to)? find (?:(?:the|this|that|your) (?:requested )?${THING}|what you)(?:[ '].{1,40})?`,
  `no such ${THING}|(?:the |this )?page is(?: not|n't) available|(?:it looks like )?nothing was found at this location`,
  // German
  "(?:die |diese |der |dieser |das |dieses )?(?:von ihnen )?(?:gesuchte |angeforderte |gewünschte |aufgerufene )?(?:seite|produkt|artikel|inhalt) (?:(?:wurde |konnte )?(?:leider )?nicht gefunden(?: werden)?|(?:existiert|gibt es) (?:leider )?nicht(?: mehr)?|(?:ist )?(?:leider )?nicht (?:mehr )?(?:verfügbar|vorhanden))",
  "wir (?:konnten|können) (?:die|diese) (?:\\w+ )?seite (?:leider )?nicht finden",
  // French
  "nous (?:n'avons pas (?:trouvé|pu trouver)|ne trouvons pas) (?:la|cette) page(?: .{1,30})?",
  "(?:la |cette |le |ce |cet |l')?(?:page|produit|article)(?: demandée?| que vous (?:re)?cherchez)? (?:(?:est )?introuvable|non trouvée?|inexistante?|n'existe (?:pas|plus)(?: ou .*)?|n'a pas (?:été|pu être) trouvée?)",
  // Spanish and Portuguese
  "(?:la |esta |el |este |a |o )?(?:página|producto|produto|artículo|artigo)(?: solicitad[ao]| que (?:buscas?|estás? buscando|(?:você )?procura))? (?:(?:no|não) (?:foi |fue )?encontrad[ao]|(?:ya |já )?(?:no|não) existe|no se (?:ha encontrado|encuentra|encontró))",
  "(?:no (?:se ha|hemos) (?:encontrado|podido encontrar)|no (?:se )?(?:encontró|encontramos|pud(?:o|imos) encontrar|puede encontrar)|não (?:encontramos|foi possível encontrar)) (?:la|es[ts]?a|a) página(?: .{1,30})?",
  // Italian, Romanian
  "(?:la |questa |il )?(?:pagina|prodotto)(?: richiest[ao]| che (?:stai cercando|cerchi))? (?:non (?:è stat[ao] )?trovat[ao]|non esiste(?: più)?|inesistente|nu a fost găsită|nu există)",
  // Dutch and the Nordic languages
  "(?:de |deze )?(?:opgevraagde )?(?:pagina|product) (?:(?:is |kon |kan )?niet (?:worden )?gevonden(?: worden)?|bestaat niet(?: meer)?)",
  "sidan (?:hittades inte|kunde inte hittas|finns inte)|siden (?:(?:blev|ble) ikke (?:fundet|funnet)|(?:kunne )?ikke (?:fundet|funnet|findes)|(?:findes|finnes) ikke)|fant ikke siden|sivua ei (?:löytynyt|löydy)",
  // Polish, Czech, Slovak, Hungarian, Turkish, Greek
  "nie znaleziono strony|strona nie (?:(?:została )?znaleziona|istnieje)|strony nie znaleziono|stránka (?:(?:nebyla |ne)nalezena|neexistuje|sa nenašla|nenájdená)|(?:az |a keresett )?oldal nem található|(?:aradığınız )?sayfa bulunamadı|η σελίδα δεν? βρέθηκε",
  // Russian, Ukrainian
  "(?:запрашиваемая |такая )?страница не (?:найдена|существует)|такой страницы (?:нет|не существует)|товар не найден|сторінк[ау] не знайден[ао]",
  // Japanese, Chinese, Korean
  "(?:お探しの|指定された|この)?(?:ページ|商品|記事)[がは](?:見つかりません(?:でした)?|存在しません)",
  "(?:您?(?:要?访问|要?訪問|请求|要找)的|该|此)?(?:页面|頁面|网页|網頁)(?:未找到|不存在|找不到了?|没有找到)|(?:找不到|未找到|无法找到)(?:该|此)?(?:页面|頁面|网页|網頁)",
  "(?:요청하신 )?페이지를 찾을 수 없(?:습니다|음)",
  // Arabic, Hebrew, Hindi, Indonesian, Vietnamese, Thai
  "الصفحة غير موجودة|(?:הדף|העמוד) לא נמצא|(?:पेज|पृष्ठ) नहीं मिला|halaman tidak ditemukan|không tìm thấy trang|ไม่พบหน้า.{0,20}",
]);

/** Enough for a title or a main heading, but not for a line somewhere on the page. */
export const BARE_NOT_FOUND: RegExp = clause([
  "not found|nicht gefunden|introuvable|no encontrad[ao]|não encontrad[ao]|non trovat[ao]|niet gevonden|не найдено",
  "(?:http )?(?:(?:error|fehler|erreur|errore|erro|fout|błąd|chyba|ошибка|hata) )?404(?: (?:error|fehler|page|エラー|错误))?",
]);

/** What comes before or after such a clause, and says nothing. */
export const PADDING: RegExp =
  /(?<![\p{L}\d])(?:(?:wh)?oo+ps|o?ups|uh oh|oh no|hmm+|(?:we(?:'re| are) )?sorry|unfortunately|hoppla|entschuldigung|leider|désolée?s?|lo sentimos|vaya|desculpe|spiacenti|oeps|helaas|извините|упс|(?:http |(?:error|fehler|erreur|errore|erro|ошибка) )?404|(?:unexpected application )?error|nothing here|^\d$)(?![\p{L}\d])|抱歉|おっと|申し訳ありません/gu;
