% The rules for one ETWS request as one UE sees it, after Carlsson, Grinchtein
% and Pearson, "Protocol Log Analysis with Constraint Programming". Numbers in
% brackets are the paper's equations, and the data and flags have its names.
% Times are milliseconds since the UE's first sign of the warning.

% The request.
int: dPC;       % paging cycle
int: ndPC;      % pagings for the primary notification
int: rPer;      % repetition period
int: nBR;       % broadcasts requested, plus 1
int: nSeg;      % segments
int: siPer;     % SIB11 period
int: sib10Per;
opt int: tolerance;    % of each timestamp
opt int: siWindow;     % an SI message may be anywhere in it, and repeated
opt int: runEnd;       % nothing is owed from here on
opt int: sib11Leaves;  % when the cell itself says that SIB11 left SIB1

% The log, each list in time order.
int: nPagLog;
int: nSIB1Log;
int: nSIB10Log;
int: nSIB11Log;
array[1..nPagLog] of int: PagLog;
array[1..nSIB1Log] of int: SIB1TimeLog;
array[1..nSIB1Log] of 0..3: SIB1TypeLog;  % 1 both listed, 2 SIB11 only, 3 SIB10 only
array[1..nSIB10Log] of int: SIB10TimeLog;
array[1..nSIB11Log] of int: SIB11TimeLog;
array[1..nSIB11Log] of int: SIB11SegmentLog;  % from 0

int: slack = if occurs(tolerance) then 2 * deopt(tolerance) else 0 endif;
int: spread = if occurs(siWindow) then deopt(siWindow) - 1 else 0 endif;
int: play = slack + spread;  % in the gap between two SI messages
int: edge = 20;  % from one SIB1 to the next
bool: hasPrimary = ndPC > 0;
bool: hasText = nBR > 1;
set of int: Primary = 0..ndPC - 1;
set of int: Secondary = 0..if hasText then nBR - 1 else -1 endif;

% The unknowns: the delay from the start of the broadcast to the first paging,
% and the time of that paging [12, 13]. It may be lost or misplaced itself, so
% each of the first three pagings may tell where the cycles lie.
array[int] of int: candidates =
  if nPagLog = 0 then [0] else
    [ if p < dPC then [p, p - dPC, p][c]
      elseif p >= 2 * dPC /\ occurs(runEnd) then [p mod dPC - dPC, p mod dPC, p mod dPC][c]
      else [p mod dPC - dPC, p mod dPC, p][c] endif
    | i in 1..min(3, nPagLog), p = PagLog[i], c in 1..3 ]
  endif;
var index_set(candidates): choice;
var int: offset = candidates[choice];
var 0..dPC - 1: delay;

array[Primary] of var int: PagPN = array1d(Primary, [offset + i * dPC | i in Primary]);
array[Secondary] of var int: PagSN =  % [8]
  array1d(Secondary, [offset + (k * rPer - delay + dPC - 1) div dPC * dPC | k in Secondary]);
var int: lastPN = offset + (ndPC - 1) * dPC;
var int: lastSN = if hasText then PagSN[nBR - 1] else 0 endif;

predicate near(int: seen, var int: due) =
  if slack = 0 then due = seen else due in seen - slack..seen + slack endif;
predicate paged(var int: due) = due in {p + e | p in PagLog, e in -slack..slack};
predicate owed(var int: due) = if occurs(runEnd) then due + slack < deopt(runEnd) else true endif;

% Whether SIB1 j comes no later than the paging that was logged for a due time.
% Jitter may have swapped them if a further SIB1 can be the one after the paging.
test followed(int: j) = if j < nSIB1Log then SIB1TimeLog[j + 1] <= SIB1TimeLog[j] + 80 + slack else false endif;
predicate notAfterPaging(int: j, var int: due) = let { int: t = SIB1TimeLog[j] } in
  t <= due + slack /\ (followed(j) \/ not exists(p in PagLog where p < t /\ p >= t - 2 * slack)(near(p, due)));

function int: periods(int: gap, int: period) = (gap + period div 2) div period;
test inStep(int: gap, int: period) =
  abs(gap - periods(gap, period) * period) <= play /\ (gap > 0 \/ slack > 0);

array[Primary] of var bool: PagPNinc =  % [9]
  array1d(Primary, [owed(PagPN[i]) /\ not paged(PagPN[i]) | i in Primary]);

array[Secondary] of var bool: PagSNinc =  % [10]
  array1d(Secondary, [owed(PagSN[k]) /\ not paged(PagSN[k]) | k in Secondary]);

array[int] of var bool: Paginc =  % [11]
  [ not exists(i in Primary)(near(p, PagPN[i])) /\
    not exists(k in Secondary where abs(k * rPer - p) < max([abs(c) | c in candidates]) + 2 * dPC)(near(p, PagSN[k]))
  | p in PagLog ];

array[int] of var bool: PagSNSegmentinc =  % [14], where the pagings leave room for all segments
  [ owed(PagSN[k]) /\ PagSN[k] - PagSN[k - 1] > nSeg * siPer + spread /\
    exists(s in 0..nSeg - 1)(
      not exists(j in 1..nSIB11Log where SIB11SegmentLog[j] = s)(
        PagSN[k - 1] - slack < SIB11TimeLog[j] /\ SIB11TimeLog[j] < PagSN[k] + slack))
  | k in Secondary where k > 0 ];

array[int] of bool: SIB11TimeLoginc =  % [15]
  [ if not hasText then false
    elseif not (SIB11SegmentLog[j] in 0..nSeg - 1) then true
    elseif j = 1 then false
    else let { int: gap = SIB11TimeLog[j] - SIB11TimeLog[j - 1] } in
      not inStep(gap, siPer) \/
      not exists(n in (gap - play) div siPer..(gap + play) div siPer where abs(gap - n * siPer) <= play)(
        (SIB11SegmentLog[j - 1] + n - SIB11SegmentLog[j]) mod nSeg = 0)
    endif
  | j in 1..nSIB11Log ];

array[int] of var bool: SIB11afterpaginc =  % [16]
  [not hasText \/ t > lastSN + slack | t in SIB11TimeLog];

% A UE paged just before SIB10 leaves SIB1 reads the new SIB1 a cycle early.
predicate atEdge(int: t) =
  ndPC > 1 /\ dPC - delay <= edge /\ t >= lastPN - delay - slack /\ t <= lastPN - dPC + edge + slack;

array[int] of var bool: SIB1inc =  % [6]
  [ if SIB1TypeLog[j] in {1, 3} then not (hasPrimary /\ notAfterPaging(j, lastPN))
    else hasPrimary /\ t < lastPN - slack /\ not atEdge(t) endif
    \/
    if SIB1TypeLog[j] in {1, 2} then not (hasText /\ notAfterPaging(j, lastSN))
    else hasText /\ t < lastSN - slack /\ if occurs(sib11Leaves) then t < deopt(sib11Leaves) - slack else true endif endif
  | j in 1..nSIB1Log, t = SIB1TimeLog[j] ];

% The first flag says that there is no SIB10 at all.
array[int] of var bool: SIB10inc =
  [hasPrimary /\ nSIB10Log = 0 /\ owed(lastPN)] ++
  [ if not hasPrimary then true
    elseif j = 1 then t > lastPN + slack
    else t > lastPN + slack \/ not inStep(t - SIB10TimeLog[j - 1], sib10Per) endif
  | j in 1..nSIB10Log, t = SIB10TimeLog[j] ];

var int: flags = sum(PagPNinc) + sum(PagSNinc) + sum(Paginc) + sum(PagSNSegmentinc) +
  sum(SIB11TimeLoginc) + sum(SIB11afterpaginc) + sum(SIB1inc) + sum(SIB10inc);

% Among equals, a request that ends within the log is preferred.
var int: lastPaging = max([offset] ++ [lastPN | i in 1..1 where hasPrimary] ++ [lastSN | i in 1..1 where hasText]);

% The search goes through the unknowns in order, so the first of equal solutions stands.
solve :: int_search([choice, delay], input_order, indomain_split)
  minimize 2 * flags + bool2int(not owed(lastPaging));

function string: raised(string: name, array[int] of bool: flag, int: first) =
  ", \"" ++ name ++ "\": " ++ show([i - 1 + first | i in 1..length(flag) where array1d(flag)[i]]);

output [
  "{\"offset\": \(offset), \"delay\": \(delay), \"flags\": \(flags)",
  raised("PagPNinc", fix(PagPNinc), 0),
  raised("PagSNinc", fix(PagSNinc), 0),
  raised("Paginc", fix(Paginc), 0),
  raised("PagSNSegmentinc", fix(PagSNSegmentinc), 1),
  raised("SIB11TimeLoginc", SIB11TimeLoginc, 0),
  raised("SIB11afterpaginc", fix(SIB11afterpaginc), 0),
  raised("SIB1inc", fix(SIB1inc), 0),
  raised("SIB10inc", fix(SIB10inc), -1),
  "}\n"
];
