; A sprinkler soaks every plant on its bench, and a cactus must stay dry.
; Quantifiers, conditional effects and action costs.
(define (domain greenhouse)
  (:requirements :adl :action-costs)
  (:types fern cactus - plant bench)
  (:predicates (on ?p - plant ?b - bench) (wet ?p - plant))
  (:functions (total-cost) (weight ?p - plant) - number)

  (:action carry
    :parameters (?p - plant ?from ?to - bench)
    :precondition (and (on ?p ?from) (not (= ?from ?to)))
    :effect (and (not (on ?p ?from)) (on ?p ?to) (increase (total-cost) (weight ?p))))

  (:action sprinkle
    :parameters (?b - bench)
    :precondition (exists (?f - fern) (and (on ?f ?b) (not (wet ?f))))
    :effect (and (forall (?p - plant) (when (on ?p ?b) (wet ?p)))
                 (increase (total-cost) 5))))
